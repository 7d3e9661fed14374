// All of faircut. What is in a detail/ folder or in faircut::detail may change in any release.
#pragma once

#include <faircut/cut_tree/gomory_hu_tree.hpp>
#include <faircut/flow/max_flow.hpp>
#include <faircut/graph/cut.hpp>
#include <faircut/graph/graph.hpp>
#include <faircut/graph/make_graph.hpp>
#include <faircut/graph/partition.hpp>
#include <faircut/graph/run.hpp>
#include <faircut/verify/cut.hpp>
#include <faircut/verify/cut_tree.hpp>
