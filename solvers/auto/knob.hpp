#pragma once
#include <cstdlib>
#include <string>
inline double knob(int i, double usual) { const char* t = std::getenv(("K" + std::to_string(i)).c_str()); return t ? std::stod(t) : usual; }
