{foreach [0, -0.004, 0.5, 1.005, 2.675, 999.995, -1234.5, 1234567.891, '12.50', $nothing] as $number}
{$number|number_format} {$number|number_format:2:',':' '} {$number|string_format:'%.2f'} {$number|round:1}
{/foreach}
