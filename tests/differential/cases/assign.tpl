{assign var=a value=1}{$b = [1, 2]}{$b[] = 3}{append b 4}{$c.x.y = "deep"}{$a} {$b|count} {$c.x.y}
