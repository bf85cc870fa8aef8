book: Unit II lecture notes on forecasting
forms:
  forecast_period: t+1
  moving_average: average-column
  slope: means
  correlation: from-sums
symbols: {actual: D, error: E, weight: W, intercept: a, slope: b, bias: MFE, rsfe: CFE}
headings: {rsfe: Cumulative error}
defaults:
  measures: [mad, mse, rmse, mape, bias]
