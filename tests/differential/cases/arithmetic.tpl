{1 + 2 * 3} {(1 + 2) * 3} {7 / 2} {7 % 4} {7 mod 4} {-$count} {$price * $count} {"3" + 4}
{$count is even} {$count is odd} {$count is div by 3} {math equation="a * b + 1" a=$count b=2}
