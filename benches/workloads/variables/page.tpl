{section name=box loop=20}
  {include file='box.tpl' position=$smarty.section.box.iteration}
{/section}
