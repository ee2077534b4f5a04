// Logarithm and exponential from IEEE arithmetic alone. Maths libraries differ in the last bit, and one bit
// can change a rounded wcet, and with it every set after.
#include <cmath>
#include <numbers>

#include "generate/protocols.hpp"

namespace schedcheck {

double portable_log(double positive) {
  int exponent = 0;
  const double mantissa = std::frexp(positive, &exponent);
  // log x = 2 artanh((x - 1) / (x + 1)), and the ratio is at most a third in size.
  const double ratio = (mantissa - 1) / (mantissa + 1);
  double series = 0;
  for (int odd = 35; odd > 0; odd -= 2) series = series * ratio * ratio + 1.0 / odd;
  return 2 * ratio * series + exponent * std::numbers::ln2;
}

double portable_exp(double power) {
  const double doublings = std::floor(power / std::numbers::ln2);
  const double rest = power - doublings * std::numbers::ln2;
  double series = 1;
  for (int term = 18; term > 0; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(doublings));
}

}  // namespace schedcheck
