title: Shed sales
statement: A garden center wants next month's sales. Smooth with a constant of 0.2.
unit: sheds
data:
  Month: [January, February, March, April, May, June]
  Sheds: [10, 12, 13, 16, 19, 23]
method: exponential-smoothing
alpha: 0.2
