// The studies. Each prints Markdown tables.
#pragma once

namespace meptt::bench {

void recall();
void indefinite();
void paper();
void paper_interior();
void counting();
void machine();
void threads();
void growth();
void sparse();

} // namespace meptt::bench
