# Times one of R's fits to US males, ages 0-100, 1950-2019. Prints its deviance and its seconds in the call.
# Usage: Rscript fit.R lee-carter|apc|p-spline DEATHS EXPOSURES RUNS
arguments <- commandArgs(trailingOnly = TRUE)
males <- function(file) {
  rows <- read.table(file, skip = 2, header = TRUE, colClasses = c("integer", "character", "NULL", "numeric", "NULL"))
  rows$Age <- as.integer(sub("+", "", rows$Age, fixed = TRUE))
  rows[rows$Age <= 100 & rows$Year >= 1950 & rows$Year <= 2019, ]
}
deaths <- males(arguments[2])
cells <- data.frame(x = deaths$Age, t = deaths$Year, D = deaths$Male, E = males(arguments[3])$Male)
cells <- transform(cells, age = factor(x), year = factor(t), cohort = factor(t - x))

# Graunt's: the range is widened by 1% at each end, and has three more beyond each.
knots <- function(first, last, steps) first + (last - first) * (1.02 * (-3:(steps + 3)) / steps - 0.01)

# The quasi-Poisson family has Poisson's estimates and deviance, and takes fractional deaths.
fits <- list(
  "lee-carter" = function() {
    logs <- matrix(log(cells$D / cells$E), nrow = nlevels(cells$age))
    first <- svd(logs - rowMeans(logs), nu = 1, nv = 1)
    gnm::gnm(D ~ Mult(age, year), eliminate = age, offset = log(E), family = quasipoisson, data = cells,
             start = c(first$u, first$d[1] * first$v), verbose = FALSE)
  },
  "apc" = function() {
    gnm::gnm(D ~ year + cohort, eliminate = age, offset = log(E), family = quasipoisson, data = cells, verbose = FALSE)
  },
  "p-spline" = function() {
    suppressWarnings(mgcv::bam(D ~ te(x, t, bs = "ps", k = c(23, 17)) + offset(log(E)), family = quasipoisson, scale = 1,
                               data = cells, discrete = TRUE, knots = list(x = knots(0, 100, 20), t = knots(1950, 2019, 14))))
  }
)
suppressMessages(library(if (arguments[1] == "p-spline") "mgcv" else "gnm", character.only = TRUE))
seconds <- Inf
for (run in seq_len(as.integer(arguments[4]))) {
  seconds <- min(seconds, system.time(fit <- fits[[arguments[1]]]())[["elapsed"]])
}
cat(sprintf("%.8f %.6f\n", deviance(fit), seconds))
