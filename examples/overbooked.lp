\ The workshop has promised more than its hours allow, so there is no feasible plan.
Maximize
 profit: 70 tables + 30 chairs
Subject To
 oak:    6 tables + 2 chairs <= 120
 hours:  4 tables + 3 chairs <= 130
 orders:   tables +   chairs >= 50
End
