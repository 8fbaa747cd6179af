<table>
    {block main}{/block}
</table>
