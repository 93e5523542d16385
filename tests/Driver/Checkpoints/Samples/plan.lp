\ A plan of eight periods.
Minimize
 cost: 9 size + 5 old0 + 1 new0 - 0.5 sold0 + 0.25 stock0 + 5 old1 + 3 new1 - 0.5 sold1 + 0.25 stock1
  + 4 old2 + 1 new2 - 0.5 sold2 + 0.25 stock2 + 6 old3 + 1 new3 - 0.5 sold3 + 0.25 stock3
  + 5 old4 + 3 new4 - 0.5 sold4 + 0.25 stock4 + 4 old5 + 3 new5 - 0.5 sold5 + 0.25 stock5
  + 4 old6 + 1 new6 - 0.5 sold6 + 0.25 stock6 + 4 old7 + 2 new7 - 0.5 sold7 + 0.25 stock7
Subject To
 demand0: old0 + new0 - sold0 - stock0 = 11
 plant0: 1000 new0 - 820 size <= 0
 crew0: old0 + new0 + 0.1 stock0 <= 16
 most0: old0 <= 8
 demand1: 0.9 stock0 + old1 + new1 - sold1 - stock1 = 9
 plant1: 1000 new1 - 820 size <= 0
 crew1: old1 + new1 + 0.1 stock1 <= 16
 most1: old1 <= 8
 demand2: 0.9 stock1 + old2 + new2 - sold2 - stock2 = 12
 plant2: 1000 new2 - 930 size <= 0
 crew2: old2 + new2 + 0.1 stock2 <= 16
 most2: old2 <= 8
 demand3: 0.9 stock2 + old3 + new3 - sold3 - stock3 = 8
 plant3: 1000 new3 - 980 size <= 0
 crew3: old3 + new3 + 0.1 stock3 <= 16
 most3: old3 <= 8
 demand4: 0.9 stock3 + old4 + new4 - sold4 - stock4 = 8
 plant4: 1000 new4 - 870 size <= 0
 crew4: old4 + new4 + 0.1 stock4 <= 16
 most4: old4 <= 8
 demand5: 0.9 stock4 + old5 + new5 - sold5 - stock5 = 13
 plant5: 1000 new5 - 1000 size <= 0
 crew5: old5 + new5 + 0.1 stock5 <= 16
 most5: old5 <= 8
 demand6: 0.9 stock5 + old6 + new6 - sold6 - stock6 = 12
 plant6: 1000 new6 - 810 size <= 0
 crew6: old6 + new6 + 0.1 stock6 <= 16
 most6: old6 <= 8
 demand7: 0.9 stock6 + old7 + new7 - sold7 - stock7 = 12
 plant7: 1000 new7 - 980 size <= 0
 crew7: old7 + new7 + 0.1 stock7 <= 16
 most7: old7 <= 8
Bounds
 stock0 <= 40
 stock1 <= 40
 stock2 <= 40
 stock3 <= 40
 stock4 <= 40
 stock5 <= 40
 stock6 <= 40
 stock7 <= 40
End
