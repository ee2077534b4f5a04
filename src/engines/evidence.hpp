// The step of a proof that lets the checker confirm a fact. Engines make one only when a proof is wanted.
#pragma once

#include "checkers/proof/proof.hpp"

namespace schedcheck {

using Evidence = std::shared_ptr<proof::Step>;

template <class Step>
Evidence evidence_if(bool wanted, Step&& step) {
  return wanted ? std::make_shared<proof::Step>(std::forward<Step>(step)) : nullptr;
}

}  // namespace schedcheck
