<?php

/** A template variable. A loop keeps its state in the variable of its item. */
#[\AllowDynamicProperties]
class Smarty_Variable
{
    use \SmartyNative\Common\VariableMembers;

    /** @var mixed */
    public $value = null;

    /** @var bool */
    public $nocache = false;

    // From the trait: $step to __toString()
}
