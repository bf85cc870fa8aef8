book: Winston, Marketing Analytics
forms:
  forecast_period: t+1
  smoothing: weighted
  slope: deviations
  regression_output: spreadsheet
symbols: {actual: x, m: c, intercept: B_0, slope: B_1, b: B, se: "s_{B_#}", r2: R^2}
defaults:
  measures: [mad, mape, sse, error_sd]
methods:
  winters:
    defaults: {trend: multiplicative}
