{foreach $lines as $line}
<tr>
  <td>{$line.sum|mony}</td>
</tr>{/foreach}
{if $discount}
