#include <atomic>
#include <chrono>
#include <condition_variable>
#include <faircut/io/detail/parse.hpp>
#include <faircut/io/detail/plain_graph.hpp>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "convert.hpp"

namespace faircut::bindings::io_module {
namespace {

using namespace detail::io;

// Passes blocks from the calling thread, which reads and unpacks in Python, to the parser's thread.
// The caller keeps the reading so that Ctrl-C also ends a wait for standard input.
class Handover {
 public:
  // Waits a moment for room, or for the parser's end. Returns whether the parser has ended.
  bool offer(std::optional<std::string>& block) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::milliseconds(20),
                      [&] { return closed_ || (block && !waiting_); });
    if (!waiting_) waiting_.swap(block);
    changed_.notify_all();
    return closed_;
  }

  Text take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return closed_ || waiting_; });
    if (closed_ || !waiting_) throw Stopped();
    current_ = std::move(*waiting_);
    waiting_.reset();
    changed_.notify_all();
    return current_;
  }

  void close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    changed_.notify_all();
  }

  [[nodiscard]] const std::atomic<bool>* closed() const { return &closed_; }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<std::string> waiting_;
  std::string current_;
  std::atomic<bool> closed_ = false;
};

Rows parse_blocks(const py::object& next_block, const ReadOptions& options, std::size_t bytes) {
  Handover handover;
  using Closer = std::unique_ptr<Handover, decltype([](Handover* h) { h->close(); })>;
  std::future<Rows> parser = std::async(std::launch::async, [&] {
    const Closer closer(&handover);
    return parse([&] { return handover.take(); }, options, {.stop = handover.closed()}, bytes);
  });
  const Closer closer(&handover);
  std::optional<std::string> block;
  for (bool at_end = false, parsed = false; !parsed;) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (!block && !at_end) at_end = block.emplace(py::bytes(next_block())).empty();
    const py::gil_scoped_release release;
    parsed = handover.offer(block);
  }
  return parser.get();
}

// Without a copy.
template <class T, class Item>
py::array give(std::vector<Item>& items) {
  auto kept = std::make_unique<std::vector<Item>>(std::move(items));
  const py::capsule owner(kept.get(), [](void* p) { delete static_cast<std::vector<Item>*>(p); });
  const std::vector<Item>& data = *kept.release();
  // NOLINTNEXTLINE(*-reinterpret-cast): an Edge is two vertices.
  const auto* const first = reinterpret_cast<const T*>(data.data());
  const std::size_t bytes = std::span(data).size_bytes();
  return Array<T>(static_cast<py::ssize_t>(bytes / sizeof(T)), first, owner);
}

py::list as_bytes(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(py::bytes(text));
  return list;
}

py::dict edges_to_python(Rows& rows) {
  const bool real = !rows.weights.real.empty();
  return py::dict(
      "ends"_a = give<Vertex>(rows.edges),
      "weights"_a = real ? give<double>(rows.weights.real) : give<std::int64_t>(rows.weights.whole),
      "notes"_a = as_bytes(rows.notes));
}

py::dict to_python(const FormatError& error) {
  return py::dict("cause"_a = py::bytes(error.cause()), "line"_a = error.line());
}

Column to_column(const py::handle column) {
  if (py::isinstance<py::int_>(column)) return {.index = column.cast<int>()};
  return {.name = column.cast<std::string>()};
}

py::dict read_blocks(const py::object& next_block, const py::dict& given) {
  const auto mark = [&](const char* key) { return given[key].cast<std::string>().c_str()[0]; };
  ReadOptions options{.format = given["format"].cast<std::string>(),
                      .extension = given["extension"].cast<std::string>(),
                      .directed = static_cast<Directed>(given["directed"].cast<int>()),
                      .weighted = given["weighted"].cast<bool>(),
                      .weight = to_column(given["weight"]),
                      .source = to_column(given["source"]),
                      .target = to_column(given["target"]),
                      .delimiter = mark("delimiter"),
                      .decimal = mark("decimal")};
  if (!given["header"].is_none()) options.header = given["header"].cast<bool>();
  try {
    Rows rows = parse_blocks(next_block, options, given["bytes"].cast<std::size_t>());
    std::optional<Graph<std::int64_t>> plain;
    {
      const py::gil_scoped_release release;
      plain = take_plain_graph(rows);
    }
    py::dict result = edges_to_python(rows);
    if (plain) result["graph"] = CoreGraph{std::move(*plain), false};
    result["format"] = rows.format;
    result["num_vertices"] = rows.num_vertices;
    result["names"] = as_bytes(rows.names);
    result["numbers"] = give<std::int64_t>(rows.numbers);
    result["first_number"] = rows.first_number;
    result["source"] = to_array(rows.sources);
    result["sink"] = to_array(rows.sinks);
    result["terminals"] = to_array(rows.terminals);
    result["doubts"] = as_bytes(rows.doubts);
    return result;
  } catch (const FormatError& error) {
    return to_python(error);
  }
}

// An error's line is its row, from 1.
py::dict fold(const Indices& ends, const Array<std::int64_t>& whole, const Array<double>& real,
              const Array<bool>& is_edge, int listing, int directed, const Control& control) {
  Rows rows;
  try {
    call(control, [&](const Run& run) {
      rows.edges = to_edges(ends);
      rows.weights.whole = to_vector(whole);
      rows.weights.real = to_vector(real);
      rows.is_edge.assign(view(is_edge).begin(), view(is_edge).end());
      rows.listing = static_cast<Listing>(listing);
      rows.lines.add(0, 1);
      rows.lines.add(1, 2);
      make_undirected(
          rows, static_cast<Directed>(directed), [](Vertex v) { return detail::name(v); }, run);
    });
  } catch (const FormatError& error) {
    return to_python(error);
  }
  return edges_to_python(rows);
}

const Submodule submodule("io", [](py::module_& m) {
  m.attr("MAX_LINE_BYTES") = max_line_bytes;
  m.attr("MAX_NESTING") = max_nesting;
  m.def("read", &read_blocks);
  m.def("fold", &fold);
});

}  // namespace
}  // namespace faircut::bindings::io_module
