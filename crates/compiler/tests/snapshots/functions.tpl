{function menu level=0}{$level}{call menu level=$level + 1}{/function}
{call menu}
