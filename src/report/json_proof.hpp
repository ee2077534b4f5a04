// A proof in its stored form. docs/soundness/proof-checker.md describes it.
#pragma once

#include "checkers/proof/proof.hpp"
#include "text/json.hpp"

namespace schedcheck {

json::Value to_json(const proof::Proof& proof);

}  // namespace schedcheck
