<?php

/** The debug console. */
class Smarty_Internal_Debug extends Smarty_Internal_Data
{
    use \SmartyNative\Common\DebugMembers;

    /**
     * @param Smarty_Internal_Template|Smarty $obj
     * @param bool $full
     */
    public function display_debug($obj, $full = false)
    {
        \SmartyNative\display_debug($obj, $full);
    }

    // From the trait: __get() to __set()

    /** Does nothing upstream either. */
    public static function register_data(Smarty_Data $data)
    {
    }

    // From the trait: register_template() to debugUrl()

    /**
     * @param mixed $obj
     * @return never
     */
    public function get_debug_vars($obj)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
