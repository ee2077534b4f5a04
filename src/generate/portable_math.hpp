// Logarithm and exponential from IEEE arithmetic alone. Maths libraries differ in the last bit, and one bit
// can change a rounded wcet, and with it every set after.
#pragma once

namespace schedcheck {

double portable_log(double positive);
double portable_exp(double power);

}  // namespace schedcheck
