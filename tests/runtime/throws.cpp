// The jump of jumps.c, as an exception.
#include <stdexcept>

extern "C" void leave() { throw std::runtime_error("left"); }

extern "C" bool attempt(void (*work)()) {
    try {
        work();
        return true;
    } catch (const std::runtime_error &) {
        return false;
    }
}
