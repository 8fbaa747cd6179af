{include "row.tpl" row=$rows[0]}
{include file=$name assign=html}
