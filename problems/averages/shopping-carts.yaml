title: Shopping carts
statement: >-
  A maker of shopping carts forecasts demand with a 3-period moving average. What did it forecast
  for period 6? Now that the demand in that period is known, what does it forecast for period 7?
source: Figures from lecture slides on forecasting that follow Stevenson, Operations Management.
style: stevenson
unit: carts
data:
  Period: [1, 2, 3, 4, 5, 6]
  Demand: [42, 40, 43, 40, 41, 38]
method: moving-average
periods: 3
measures: []
answers:
  forecast: {6: 41.33, 7: 39.67}
