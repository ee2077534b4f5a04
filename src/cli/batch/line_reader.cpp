#include "cli/batch/line_reader.hpp"

namespace schedcheck::cli {

// Just past the line end, or npos.
std::size_t LineReader::find_line_end(std::size_t from) const {
  using namespace std::string_view_literals;
  const std::string_view mark = encoding() == Encoding::bytes          ? "\n"sv
                                : encoding() == Encoding::utf16_little ? "\n\0"sv
                                                                       : "\0\n"sv;
  std::size_t at = buffer_.find(mark, from);
  while (at != std::string::npos && (at - consumed_) % mark.size() != 0) at = buffer_.find(mark, at + 1);
  return at == std::string::npos ? at : at + mark.size();
}

std::optional<std::string> LineReader::next() {
  while (!encoding_ && buffer_.size() < 4 && file_.read_more(buffer_)) {
  }
  if (!encoding_) encoding_ = detect_encoding(buffer_);
  std::size_t end = find_line_end(consumed_);
  while (end == std::string::npos) {
    buffer_.erase(0, consumed_);
    consumed_ = 0;
    // Drop an even number of bytes, so that UTF-16 stays in step.
    const std::size_t kept = longest_line_ + 4;
    if (buffer_.size() > kept + 2) buffer_.erase(kept, (buffer_.size() - kept - 1) / 2 * 2);
    const std::size_t searched = buffer_.empty() ? 0 : buffer_.size() - 1;
    end = file_.read_more(buffer_) ? find_line_end(searched) : buffer_.size();
  }
  if (end == consumed_) return std::nullopt;
  std::string line = buffer_.substr(consumed_, end - consumed_);
  consumed_ = end;
  return line;
}

}  // namespace schedcheck::cli
