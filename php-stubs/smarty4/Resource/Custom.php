<?php

/** The base of an application's own resources. */
abstract class Smarty_Resource_Custom extends Smarty_Resource
{
    use \SmartyNative\Common\CustomResourceMembers;
}
