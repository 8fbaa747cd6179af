{extends 'layout.tpl'}

{block title prepend}Your order | {/block}

{block body}
<h1>Hello, {$customer|capitalize}!</h1>
{$total = 0}
<ul>
{foreach $lines as $line}
{$total = $total + $line.quantity * $line.cents}
  <li>{$line.quantity} × {$line.name} at {$line.cents|euros}</li>
{/foreach}
</ul>
<p>Total: {$total|euros}</p>
{/block}
