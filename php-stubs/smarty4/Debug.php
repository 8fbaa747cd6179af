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

    /**
     * @param string $name
     * @return never
     */
    public function __get($name)
    {
        \SmartyNative\refuse_internal(self::class . "::\$$name");
    }

    /**
     * @param string $name
     * @param mixed $value
     * @return never
     */
    public function __set($name, $value)
    {
        $this->__get($name);
    }

    /** Does nothing upstream either. */
    public static function register_data(Smarty_Data $data)
    {
    }

    /** Does nothing upstream either. */
    public function register_template(Smarty_Internal_Template $template)
    {
    }

    /**
     * @param mixed $mode
     * @return never
     */
    public function start_template(Smarty_Internal_Template $template, $mode = null)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_template(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_compile(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_compile(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_render(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_render(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_cache(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_cache(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function ignore(Smarty_Internal_Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function debugUrl(Smarty $smarty)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $obj
     * @return never
     */
    public function get_debug_vars($obj)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
