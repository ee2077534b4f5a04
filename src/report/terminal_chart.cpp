// A witness as a schedule that fits the terminal.
#include <algorithm>
#include <utility>

#include "report/charts.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

constexpr std::size_t most_lines = 40;

struct Glyphs {
  std::string_view running;
  std::string_view waiting;
  std::string_view idle;
  std::string_view released_running;
  std::string_view released_waiting;
  std::string_view missed;
  std::string_view held;
};

constexpr Glyphs unicode_glyphs{"█", "░", "·", "▶", "▷", "✗", "┄"};
constexpr Glyphs ascii_glyphs{"#", "-", ".", "R", "r", "X", "~"};

class Chart {
 public:
  Chart(const Timeline& timeline, const Style& style)
      : timeline_(timeline), style_(style), glyphs_(style.unicode ? unicode_glyphs : ascii_glyphs) {
    for (const TaskRow& row : timeline.rows)
      name_width_ = std::max(name_width_, display_width(style.safe(row.name)));
    name_width_ = std::min(name_width_, style.width / 4);
    const auto columns = static_cast<Ticks>(style.width - name_width_ - 3);
    window_ = timeline.window(columns, 3);
    const Ticks span = window_.end - window_.start;
    ticks_per_cell_ = divide_up(span, columns);
    cell_width_ = std::clamp<Ticks>(columns / span, 1, 4);
    cells_ = divide_up(span, ticks_per_cell_);
  }

  [[nodiscard]] std::string draw() const {
    const std::vector<const TaskRow*> rows = timeline_.rows_for(window_, most_lines);
    std::string out = style_.paint(Colour::dim, axis()) + '\n';
    for (const TaskRow* row : rows) out += line(*row);
    return out + legend(timeline_.cluster_size() - rows.size());
  }

 private:
  [[nodiscard]] std::string axis() const {
    const std::size_t widest =
        std::max(timeline_.scale.number(window_.end).size(), timeline_.scale.number(window_.end - 1).size());
    const Ticks spacing = divide_up(static_cast<Ticks>(widest + 3) * ticks_per_cell_, cell_width_);
    std::string text = padded(timeline_.scale.unit, name_width_ + 2);
    for (const Ticks time : Timeline::axis_marks(window_, spacing)) {
      const std::size_t column = name_width_ + 2 + (time - window_.start) / ticks_per_cell_ * cell_width_;
      const std::string label = timeline_.scale.number(time);
      if (column >= text.size() && column + label.size() <= style_.width)
        text = padded(text, column).append(label);
    }
    return text.substr(0, text.find_last_not_of(' ') + 1);
  }

  // A cell that stands for several ticks shows what the task did in most of those in which it had a job.
  [[nodiscard]] std::string line(const TaskRow& row) const {
    std::string text = padded(shortened(style_.safe(row.name), name_width_), name_width_ + 2);
    std::string stretch;
    Colour tint = Colour::dim;
    for (Ticks cell = 0; cell < cells_; ++cell) {
      const Ticks start = window_.start + cell * ticks_per_cell_;
      const Interval span{start, std::min(window_.end, start + ticks_per_cell_)};
      const Ticks pending = overlap(row.pending, span);
      const bool runs = 2 * overlap(row.running, span) > pending;
      const auto release = std::lower_bound(row.releases.begin(), row.releases.end(), start);
      const bool released = release != row.releases.end() && *release < span.end;
      const Colour own_tint = pending == 0 ? Colour::dim : runs ? Colour::blue : Colour::yellow;
      if (own_tint != tint) text += style_.paint(std::exchange(tint, own_tint), std::exchange(stretch, {}));
      const bool is_held = pending == 0 && overlap(row.held, span) > 0;
      const std::string_view body = is_held        ? glyphs_.held
                                    : pending == 0 ? glyphs_.idle
                                    : runs         ? glyphs_.running
                                                   : glyphs_.waiting;
      stretch += !released ? body : runs ? glyphs_.released_running : glyphs_.released_waiting;
      for (Ticks extra = 1; extra < cell_width_; ++extra) stretch += pending == 0 && !is_held ? " " : body;
    }
    const bool misses = row.task == timeline_.miss.task;
    if (!misses) stretch.erase(stretch.find_last_not_of(' ') + 1);
    return text + style_.paint(tint, stretch) + style_.paint(Colour::red, misses ? glyphs_.missed : "") +
           '\n';
  }

  [[nodiscard]] std::string legend(std::size_t hidden_rows) const {
    const std::string releases = std::string(glyphs_.released_running).append(glyphs_.released_waiting);
    std::string text = releases + " release, " + std::string(glyphs_.running) + " running, " +
                       std::string(glyphs_.waiting) + " waiting, " + std::string(glyphs_.missed) +
                       " missed deadline";
    if (timeline_.shows_jitter()) text += ", " + std::string(glyphs_.held) + " held by jitter";
    if (ticks_per_cell_ > 1) text += "; a column is " + timeline_.scale.time(ticks_per_cell_);
    if (window_.start > 0) text += "; time before " + timeline_.scale.time(window_.start) + " is cut";
    if (hidden_rows > 0) text += "; " + counted(hidden_rows, "task") + " not shown";
    return style_.paint(Colour::dim, wrapped(text, style_.width)) + '\n';
  }

  const Timeline& timeline_;
  const Style& style_;
  const Glyphs& glyphs_;
  std::size_t name_width_ = 2;
  Interval window_{};
  Ticks ticks_per_cell_;
  Ticks cell_width_;
  Ticks cells_;
};

}  // namespace

std::string terminal_chart(const Timeline& timeline, const Style& style) {
  return Chart(timeline, style).draw();
}

}  // namespace schedcheck
