library(testthat)
library(bgcr)

test_check("bgcr")
