<?php

/** What the templates that extend one another share. */
class Smarty_Internal_Runtime_Inheritance
{
    use SmartyNative\RefusesMembers;

    /** @var object[] The source of each template in the chain. */
    public $sources = [];

    /** @var object[] The sources that the running blocks have displaced. */
    public $sourceStack = [];

    /** @var resource|null */
    private $chain = null;
}
