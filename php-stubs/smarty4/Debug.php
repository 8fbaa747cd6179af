<?php

/** The debug console. */
class Smarty_Internal_Debug extends Smarty_Internal_Data
{
    /**
     * @param Smarty_Internal_Template|Smarty $obj
     * @param bool $full
     */
    public function display_debug($obj, $full = false)
    {
        \SmartyNative\display_debug($obj, $full);
    }
}
