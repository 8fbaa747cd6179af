<?php

/** A chain of inheritance, named as `parent.tpl|child.tpl`. */
class Smarty_Internal_Resource_Extends extends Smarty_Resource
{
    use \SmartyNative\Common\ExtendsResourceMembers;

    /** @var int Nothing reads it, upstream included. */
    public $mbstring_overload = 0;

    // From the trait: populate() to checkTimestamps()
}
