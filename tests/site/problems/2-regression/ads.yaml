title: Ads & <b>sales</b>
statement: Predict sales from advertising. </script><img src=x onerror="window.hacked = 1">
style: house.yaml
data: ads.csv
method: regression
x: Ads
y: Sales
predict: 7
