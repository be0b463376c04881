require "shop"

# This puts `currency` on every object, but
# only while the tests run. Turn on the
# Tests switch to see it.
include Shop::Formatting
