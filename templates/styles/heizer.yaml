book: Heizer & Render, Operations Management
forms:
  forecast_period: t
  trend_smoothing: weighted
  slope: means
  correlation: from-sums
symbols: {actual: A, x: x, y: y, mean_x: x̄, mean_y: ȳ, fitted: ŷ, prediction: ŷ, intercept: a, slope: b}
defaults:
  measures: [mad, mse, mape]
