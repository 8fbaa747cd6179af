<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Debug` and `Smarty\Debug` have in common. */
trait DebugMembers
{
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
    public function register_template(Template $template)
    {
    }

    /**
     * @param mixed $mode
     * @return never
     */
    public function start_template(Template $template, $mode = null)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_template(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_compile(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_compile(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_render(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_render(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function start_cache(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function end_cache(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function ignore(Template $template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function debugUrl(Smarty $smarty)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
