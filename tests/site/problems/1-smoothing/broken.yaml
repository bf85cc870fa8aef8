data: [4, 5, 6]
method: moving-avrage
