{extends "layout.tpl"}{block title}{$visit}{/block}{block body nocache}{$visit}{/block}
