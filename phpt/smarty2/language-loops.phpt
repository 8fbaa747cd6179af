--TEST--
Smarty 2's sections, loops, captures and includes
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

render_each(smarty_2(['row.tpl' => '<{$s}{$smarty.foreach.f.iteration}{assign var=n value=0}>']), <<<'TPL'
{section name=i loop=$list}{$list[i]}{%i.rownum%}{$smarty.section.i.last},{/section}{$smarty.section.i|@json_encode}
{section name=i loop=$rows}{$rows[i].id}{"$list[i]"}{$list[i.index_next]}{/section}
{section loop=10 step=-3 name=i max=3}{%i.index%}{/section}{$smarty.section.i|@serialize}
{section name=i loop=$list start=-2 step=0}{$list[i]}{/section}{$smarty.section.i|@serialize}
{section name=i loop=5 start=9}a{sectionelse}b{/section}{$smarty.section.i|@serialize}
{section name=i show=$n}a{/section}{section name=i show=$none}b{sectionelse}c{/section}
{section name=i loop=$missing}a{sectionelse}b{/section}{section name=i loop="2 errors"}c{/section}
{section name=i loop=2}{section name=i loop=3}{%i.index%}{/section}{/section}
{section name=i loop=$n+1 start=$n-2}{%i.index%}{/section}
{foreach from=$map item=n key=s}{$s}{$n}{/foreach}{$s}{$n}
{foreach from=$list item=v name=f}{$smarty.foreach.f.index}{$smarty.foreach.f.first}{$smarty.foreach.f.last},{/foreach}
{foreach from=$none item=v name=f}a{foreachelse}b{$smarty.foreach.f.total}{$smarty.foreach.f.show}{/foreach}
{foreach from=$s item="v"}{$v}{/foreach}{foreach from=$missing item=v}a{/foreach}
{foreach from=$list item=s name=f}{include file=row.tpl}{/foreach}{$n}
{foreach from=$none item=v name=f}{/foreach}{include file="row.tpl" s=x assign=out}{$s}{$out}
{capture}a{/capture}{capture name=c assign=v append=list}b{/capture}{$smarty.capture|@json_encode}{$v}{$list[3]}
TPL);
?>
--EXPECT--
{section name=i loop=$list}{$list[i]}{%i.rownum%}{$smarty.section.i.last},{/section}{$smarty.section.i|@json_encode}  =>  a1,b2,c31,{"name":"i","loop":3,"show":true,"max":3,"step":1,"start":0,"total":3,"index":3,"iteration":4,"rownum":3,"index_prev":1,"index_next":3,"first":false,"last":true}.
{section name=i loop=$rows}{$rows[i].id}{"$list[i]"}{$list[i.index_next]}{/section}  =>  4ab9bc.
{section loop=10 step=-3 name=i max=3}{%i.index%}{/section}{$smarty.section.i|@serialize}  =>  963a:14:{s:4:"loop";i:10;s:4:"step";i:-3;s:4:"name";s:1:"i";s:3:"max";i:3;s:4:"show";b:1;s:5:"start";i:9;s:5:"total";i:3;s:5:"index";i:0;s:9:"iteration";i:4;s:6:"rownum";i:3;s:10:"index_prev";i:6;s:10:"index_next";i:0;s:5:"first";b:0;s:4:"last";b:1;}.
{section name=i loop=$list start=-2 step=0}{$list[i]}{/section}{$smarty.section.i|@serialize}  =>  bca:14:{s:4:"name";s:1:"i";s:4:"loop";i:3;s:5:"start";i:1;s:4:"step";i:1;s:4:"show";b:1;s:3:"max";i:3;s:5:"total";d:2;s:5:"index";i:3;s:9:"iteration";i:3;s:6:"rownum";i:2;s:10:"index_prev";i:1;s:10:"index_next";i:3;s:5:"first";b:0;s:4:"last";b:1;}.
{section name=i loop=5 start=9}a{sectionelse}b{/section}{$smarty.section.i|@serialize}  =>  ba:7:{s:4:"name";s:1:"i";s:4:"loop";i:5;s:5:"start";i:5;s:4:"show";b:0;s:3:"max";i:5;s:4:"step";i:1;s:5:"total";d:0;}.
{section name=i show=$n}a{/section}{section name=i show=$none}b{sectionelse}c{/section}  =>  ac.
{section name=i loop=$missing}a{sectionelse}b{/section}{section name=i loop="2 errors"}c{/section}  =>  [Undefined array key "missing"]bcc.
{section name=i loop=2}{section name=i loop=3}{%i.index%}{/section}{/section}  =>  012.
{section name=i loop=$n+1 start=$n-2}{%i.index%}{/section}  =>  567.
{foreach from=$map item=n key=s}{$s}{$n}{/foreach}{$s}{$n}  =>  x1y2y2.
{foreach from=$list item=v name=f}{$smarty.foreach.f.index}{$smarty.foreach.f.first}{$smarty.foreach.f.last},{/foreach}  =>  01,1,21,.
{foreach from=$none item=v name=f}a{foreachelse}b{$smarty.foreach.f.total}{$smarty.foreach.f.show}{/foreach}  =>  b0.
{foreach from=$s item="v"}{$v}{/foreach}{foreach from=$missing item=v}a{/foreach}  =>  ab[Undefined array key "missing"].
{foreach from=$list item=s name=f}{include file=row.tpl}{/foreach}{$n}  =>  <a1><b2><c3>7.
{foreach from=$none item=v name=f}{/foreach}{include file="row.tpl" s=x assign=out}{$s}{$out}  =>  ab<x0>.
{capture}a{/capture}{capture name=c assign=v append=list}b{/capture}{$smarty.capture|@json_encode}{$v}{$list[3]}  =>  {"default":"a","c":"b"}bb.
