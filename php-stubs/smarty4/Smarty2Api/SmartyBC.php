<?php

/** Smarty 3.1's class with Smarty 2's method names. */
class SmartyBC extends Smarty
{
    use SmartyNative\Smarty2Methods;

    /** @var string */
    public $_version = self::SMARTY_VERSION;

    /** @var string[] */
    public $trusted_dir = [];
}
