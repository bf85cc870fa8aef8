book: Render, Stair, Hanna & Hale, Quantitative Analysis for Management
forms:
  forecast_period: t+1
  slope: deviations
defaults:
  measures: [mad, mse, mape, bias]
