// A witness as a standalone picture.
#include <algorithm>

#include "report/charts.hpp"
#include "report/style.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

// From Okabe and Ito's palette. Shape and lightness tell the states apart too, so the picture survives in
// grey.
constexpr const char* running_colour = "#0072B2";
constexpr const char* waiting_colour = "#E69F00";
constexpr const char* missed_colour = "#D55E00";
constexpr const char* held_colour = "#009E73";
constexpr const char* life_colour = "#FBE9DD";
constexpr const char* ink = "#222222";

constexpr double least_page_width = 900;
constexpr double least_plot_width = 680;
constexpr std::size_t longest_label = 100;
constexpr std::size_t line_characters = 116;
constexpr std::size_t most_rows = 200;
constexpr double page_margin = 16;
constexpr double character_width = 7.4;  // generous, since the viewer chooses the font
constexpr double text_leading = 17;
constexpr double strip_height = 20;

std::string attribute(std::string_view name, std::string_view value) {
  return std::string(" ").append(name).append("=\"").append(value).append("\"");
}

std::string attribute(std::string_view name, double value) { return attribute(name, fixed(value, 1)); }

std::string point(double x, double y) { return fixed(x, 1) + " " + fixed(y, 1); }

class Picture {
 public:
  explicit Picture(const Timeline& timeline)
      : timeline_(timeline),
        window_(timeline.window(Timeline::longest_whole_window / 2, Timeline::most_lives)),
        rows_(timeline.rows_for(window_, most_rows)),
        row_height_(rows_.size() <= Timeline::few_rows ? 36 : 20) {
    std::size_t widest = timeline.processors > 1 ? display_width(busy_label()) : 0;
    for (const TaskRow* row : rows_) widest = std::max(widest, display_width(label(*row)));
    left_ = page_margin + 14 + character_width * 1.1 * static_cast<double>(widest);
    page_width_ = std::max(least_page_width, left_ + least_plot_width + page_margin + 24);
  }

  std::string draw(const std::string& title) && {
    text(page_margin, y_ += 12, title, attribute("font-size", "15") + attribute("font-weight", "bold"));
    y_ += 4;
    const std::string explanation = printable(timeline_.explanation());
    for (const std::string& line : split(wrapped(explanation, line_characters), '\n'))
      text(page_margin, y_ += text_leading, line);
    y_ += 14;
    const bool has_strip = timeline_.processors > 1;
    const double bottom =
        y_ + (has_strip ? strip_height : 0) + row_height_ * static_cast<double>(rows_.size()) + 4;
    draw_axis(bottom);
    if (has_strip) draw_busy_strip();
    for (const TaskRow* row : rows_) draw_row(*row);
    y_ = bottom + 66;
    draw_legend();
    const double height = y_ + page_margin;
    return R"(<?xml version="1.0" encoding="UTF-8"?>)"
           "\n"
           R"(<svg xmlns="http://www.w3.org/2000/svg" role="img")" +
           attribute("width", page_width_) + attribute("height", height) +
           attribute("viewBox", "0 0 " + point(page_width_, height)) +
           attribute("font-family", "Helvetica, Arial, sans-serif") + attribute("font-size", "13") +
           attribute("fill", ink) + ">\n<title>" + xml_escaped(title) + "</title>\n<desc>" +
           xml_escaped(explanation) + "</desc>\n" +
           R"(<rect width="100%" height="100%" fill="#FFFFFF"/>)"
           "\n" +
           body_ + "</svg>\n";
  }

 private:
  static std::string label(const TaskRow& row) { return shortened(printable(row.name), longest_label); }
  [[nodiscard]] std::string busy_label() const {
    return "all " + std::to_string(timeline_.processors) + " busy";
  }

  void draw_busy_strip() {
    text(left_ - 12, y_ + 13, busy_label(),
         attribute("text-anchor", "end") + attribute("font-style", "italic"));
    bars(timeline_.all_busy, y_ + 4, 10, ink);
    y_ += strip_height;
  }

  [[nodiscard]] double plot_width() const { return page_width_ - left_ - page_margin - 24; }

  [[nodiscard]] double x_of(Ticks time) const {
    const auto offset = static_cast<double>(std::clamp(time, window_.start, window_.end) - window_.start);
    return left_ + plot_width() * offset / static_cast<double>(window_.end - window_.start);
  }

  void text(double x, double y, std::string_view content, const std::string& attributes = "") {
    body_ += "<text" + attribute("x", x) + attribute("y", y) + attributes + ">" + xml_escaped(content) +
             "</text>\n";
  }

  void box(double x, double y, double width, double height, const char* colour) {
    body_ += "<rect" + attribute("x", x) + attribute("y", y) + attribute("width", width) +
             attribute("height", height) + attribute("fill", colour) + "/>\n";
  }

  void stroke(const std::string& path, const char* colour, double width) {
    body_ += "<path" + attribute("d", path) + attribute("fill", "none") + attribute("stroke", colour) +
             attribute("stroke-width", width) + "/>\n";
  }

  void arrow(double x, double tail, double tip, const char* colour) {
    const double barb = tip + (tip < tail ? 4 : -4);
    stroke("M" + point(x, tail) + "L" + point(x, tip) + "M" + point(x - 2.5, barb) + "L" + point(x, tip) +
               "L" + point(x + 2.5, barb),
           colour, 1.1);
  }

  void cross(double x, double y) {
    const std::string path = "M" + point(x - 6, y - 6) + "l12 12M" + point(x - 6, y + 6) + "l12 -12";
    stroke(path, "#FFFFFF", 6);
    stroke(path, missed_colour, 3);
  }

  // Bars with less than half a pixel between them are merged, which bounds the size of the file.
  void bars(const std::vector<Interval>& intervals, double top, double height, const char* colour) {
    for (auto next = intervals.begin(); next != intervals.end();) {
      const Interval first = *next++;
      if (first.end <= window_.start) continue;
      double end = x_of(first.end);
      for (; next != intervals.end() && x_of(next->start) - end < 0.5; ++next) end = x_of(next->end);
      box(x_of(first.start), top, std::max(0.6, end - x_of(first.start)), height, colour);
    }
  }

  void draw_axis(double bottom) {
    const TimeScale& scale = timeline_.scale;
    const std::size_t widest =
        std::max(scale.number(window_.end).size(), scale.number(window_.end - 1).size());
    const auto most_labels =
        static_cast<Ticks>(plot_width() / (character_width * static_cast<double>(widest + 4)));
    const Ticks spacing = divide_up(window_.end - window_.start, std::max<Ticks>(1, most_labels));
    const std::string centred = attribute("text-anchor", "middle");
    for (const Ticks time : Timeline::axis_marks(window_, spacing)) {
      stroke("M" + point(x_of(time), y_) + "L" + point(x_of(time), bottom + 4), "#DDDDDD", 1);
      text(x_of(time), bottom + 18, scale.number(time), centred);
    }
    stroke("M" + point(left_, bottom) + "L" + point(x_of(window_.end), bottom), ink, 1);
    std::string caption = scale.unit.empty() ? "time" : "time (" + scale.unit + ")";
    if (window_.start > 0) caption += ", from " + scale.time(window_.start) + " on";
    if (rows_.size() < timeline_.cluster_size()) {
      caption += "; " + counted(timeline_.cluster_size() - rows_.size(), "task") + " not shown";
    }
    text(left_ + plot_width() / 2, bottom + 38, caption, centred);
  }

  void draw_arrows(const TaskRow& row, double base) {
    // Closer than this, arrows would hide the bars.
    const auto shown = std::lower_bound(row.releases.begin(), row.releases.end(), window_.start);
    const bool crowded = static_cast<double>(row.releases.end() - shown) > plot_width() / 12;
    double last_x = 0;
    for (const Ticks release : row.releases) {
      const Ticks due = release + row.deadline;
      const bool missed = row.task == timeline_.miss.task && release == timeline_.miss.release;
      if (!crowded && !missed && due >= window_.start && due <= window_.end)
        arrow(x_of(due), y_ + 4, base, "#888888");
      if (release < window_.start || (x_of(release) - last_x < 3 && !missed)) continue;
      last_x = x_of(release);
      crowded ? box(last_x, y_ + 4, 0.6, 3, ink) : arrow(last_x, base, y_ + 3, ink);
    }
  }

  void draw_row(const TaskRow& row) {
    const bool misses = row.task == timeline_.miss.task;
    const double base = y_ + row_height_ - 2;
    const double bar = row_height_ * 0.5;
    const double released_at = x_of(timeline_.miss.release);
    if (misses) box(released_at, y_ + 2, x_of(window_.end) - released_at, row_height_ - 3, life_colour);
    text(left_ - 12, base - bar / 2 + 4, label(row),
         attribute("text-anchor", "end") + (misses ? attribute("font-weight", "bold") : ""));
    stroke("M" + point(left_, base) + "L" + point(x_of(window_.end), base), "#BBBBBB", 0.6);
    bars(row.held, base - bar * 0.15, bar * 0.15, held_colour);
    bars(row.pending, base - bar * 0.4, bar * 0.4, waiting_colour);
    bars(row.running, base - bar, bar, running_colour);
    draw_arrows(row, base);
    if (misses) cross(x_of(window_.end), base - bar / 2);
    y_ += row_height_;
  }

  void draw_legend() {
    double x = page_margin;
    const auto entry = [&](std::string_view name) {
      text(x + 26, y_, name);
      x += 50 + 6.5 * static_cast<double>(name.size());
    };
    box(x, y_ - 11, 20, 12, running_colour);
    entry("running");
    box(x, y_ - 4, 20, 5, waiting_colour);
    entry("waiting");
    if (timeline_.shows_jitter()) {
      box(x, y_ - 2, 20, 2.5, held_colour);
      entry("jitter");
    }
    arrow(x + 14, y_ + 2, y_ - 13, ink);
    entry("release");
    arrow(x + 14, y_ - 13, y_ + 2, "#888888");
    entry("deadline");
    box(x, y_ - 11, 20, 12, life_colour);
    entry("the job that misses");
    cross(x + 12, y_ - 5);
    entry("missed deadline");
  }

  const Timeline& timeline_;
  Interval window_;
  std::vector<const TaskRow*> rows_;
  double row_height_;
  double left_ = 0;
  double page_width_ = 0;
  double y_ = page_margin;
  std::string body_;
};

}  // namespace

std::string svg_chart(const Timeline& timeline, const std::string& title) {
  return Picture(timeline).draw(title);
}

}  // namespace schedcheck
