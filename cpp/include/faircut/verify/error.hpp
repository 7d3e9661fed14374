// What every checker throws.
#pragma once

#include <stdexcept>

namespace faircut {

/// A result is not what it claims to be. The message says what is wrong.
struct VerificationError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace faircut
