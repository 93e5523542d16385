\ How many tables and chairs earn the most from this week's oak and hours?
Maximize
 profit: 70 tables + 30 chairs
Subject To
 oak:    6 tables + 2 chairs <= 120
 hours:  4 tables + 3 chairs <= 130
Bounds
 chairs <= 40
End
