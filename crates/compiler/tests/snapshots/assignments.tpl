{$a = [1, "b" => 2]}
{$a.c[] = "x{$b}y"}
{assign var=d value=$a.b + 1 scope=parent}
{capture name=e assign=f}text{/capture}
