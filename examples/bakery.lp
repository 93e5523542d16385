\ The cheapest blend for 100 kg of flour with enough protein and fibre. Presolve removes part of it.
Minimize
 cost: 0.8 wheat + 1.1 rye + 1.9 spelt + 0.5 bran + 0.1 milling
Subject To
 weight:  wheat + rye + spelt + bran = 100
 protein: 0.11 wheat + 0.09 rye + 0.15 spelt + 0.14 bran >= 12
 fibre:   0.03 wheat + 0.14 rye + 0.08 spelt + 0.40 bran >= 9
 mill:    milling - rye - spelt = 0
 taste:   bran <= 10
 silo:    wheat + rye <= 500
End
