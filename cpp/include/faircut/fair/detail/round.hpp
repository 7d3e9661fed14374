// One round of a first-order method over a congestion approximator: the parallel algorithm of Li,
// Nanongkai, Panigrahi and Saranurak, "Near-Linear Time Approximations for Cut Problems via Fair
// Cuts", Appendix A.2.
//
// Flow moves along the edges, from high potential to low. The excess is summed up the tree. Each
// set turns its excess into a price, and the prices are summed down the tree into new potentials. A
// Rule says how:
//
//   Lanes<N> flow(slot, drop)                     the flow along an arc, given the potential's drop
//   Lanes<N> price(row, excess, inverse_boundary)   a set's share of its vertices' potentials
#pragma once

#include <algorithm>
#include <cstddef>
#include <faircut/fair/detail/crew.hpp>
#include <faircut/fair/detail/lanes.hpp>
#include <faircut/fair/detail/layout.hpp>
#include <faircut/graph/detail/parallel.hpp>
#include <faircut/graph/run.hpp>
#include <vector>

namespace faircut::detail {

class Round {
 public:
  using Row = Layout::Row;

  // `lanes` is 1, 4 or 8, or 0 for as many as the processor has.
  Round(const FloatGraph& graph, int lanes, const Run& run)
      : layout(graph, run),
        supply(layout.vertex_rows()),
        excess(layout.sink() + 1),
        potential(layout.sink() + 1),
        lanes_(lanes == 0 ? widest_lanes() : std::min(lanes, widest_lanes())),
        crew_(std::min(thread_count(run),
                       1 + static_cast<int>(layout.entry.size() / slots_for_thread))) {}

  // From the potentials to every set's excess.
  template <class Rule>
  void send_flow(const Rule& rule) {
    vertex_pass<Pass::edges>(rule, 0, layout.vertex_rows());
    if (crew_.has_helpers()) fetch(excess, 0, layout.vertex_rows());
    for (std::size_t h = 1; h < layout.levels.size(); ++h) set_pass<Pass::up>(rule, h);
  }

  // From the excesses to the potentials.
  template <class Rule>
  void set_prices(const Rule& rule) {
    for (std::size_t h = layout.levels.size(); h-- > 1;) set_pass<Pass::down>(rule, h);
    vertex_pass<Pass::down>(rule, layout.vertex_rows(), layout.rows);
  }

  Layout layout;
  std::vector<float> supply;  // these three are by row
  std::vector<float> excess;
  std::vector<float> potential;

 private:
  static constexpr std::size_t slots_for_thread = 100'000;
  enum class Pass : char { edges, up, down };

  template <Pass kind, class Rule>
  struct Kernel {
    Round* round;
    Rule shared_rule;
    Row begin, end;

    template <int N>
    [[gnu::always_inline]] void run() const {
      using L = Lanes<N>;
      // Local copies, so that no store can be thought to change them.
      const Rule rule = shared_rule;
      const Layout::Slot* const first_slot = round->layout.first_slot.data();
      const Row* const entry = round->layout.entry.data();
      const Row* const parent = round->layout.parent.data();
      const float* const inverse_boundary = round->layout.inverse_boundary.data();
      const float* const supplies = round->supply.data();
      float* const excesses = round->excess.data();
      float* const potentials = round->potential.data();
      for (std::size_t row = begin, stop = end; row < stop; row += N) {
        if constexpr (kind == Pass::down) {
          const L price = rule.price(row, L::load(excesses + row), L::load(inverse_boundary + row));
          (price + L::gather(potentials, parent + row)).store(potentials + row);
        } else {
          const std::size_t last = first_slot[row / Layout::block + 1];
          std::size_t slot = first_slot[row / Layout::block] + row % Layout::block;
          L sum = kind == Pass::edges ? L::load(supplies + row) : L::all(0);
          for (const L own = L::load(potentials + row); slot < last; slot += Layout::block) {
            if constexpr (kind == Pass::edges) {
              sum = sum - rule.flow(slot, own - L::gather(potentials, entry + slot));
            } else {
              sum = sum + L::gather(excesses, entry + slot);
            }
          }
          sum.store(excesses + row);
        }
      }
    }
  };

  // Reads the rows in order. A gather would wait for each line that another core has written.
  static void fetch(const std::vector<float>& values, Row begin, Row end) {
    constexpr Row rows_in_line = 16;
    const volatile float* const lines = values.data();
    for (Row row = begin; row < end; row += rows_in_line) {
      [[maybe_unused]] const float touched = lines[row];
    }
  }

  // Over the vertices, on all threads. It gathers the potentials of the rows from `begin` to `end`.
  template <Pass kind, class Rule>
  void vertex_pass(const Rule& rule, Row begin, Row end) {
    const std::vector<Row>& pieces = layout.levels.front();
    crew_.share(static_cast<int>(pieces.size()) - 1, [&](int piece, bool begins) {
      if (begins) fetch(potential, begin, end);
      run_on_lanes(lanes_, Kernel<kind, Rule>{this, rule, pieces[piece], pieces[piece + 1]});
    });
  }

  // Over the larger sets of one height. These are too few to repay moving them between cores.
  template <Pass kind, class Rule>
  void set_pass(const Rule& rule, std::size_t height) {
    const std::vector<Row>& rows = layout.levels[height];
    run_on_lanes(lanes_, Kernel<kind, Rule>{this, rule, rows.front(), rows.back()});
  }

  int lanes_;
  Crew crew_;
};

}  // namespace faircut::detail
