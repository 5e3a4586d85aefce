#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "tests/support/sandbox.hpp"

int main(int count, char** values) {
    const fieldframe::test::Sandbox sandbox;
    return doctest::Context(count, values).run();
}
