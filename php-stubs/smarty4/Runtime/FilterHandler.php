<?php

/** Lets PHP code run the filters of one type. */
class Smarty_Internal_Runtime_FilterHandler
{
    /**
     * @param string $type
     * @param string $content
     * @return string
     */
    public function runFilter($type, $content, Smarty_Internal_Template $template)
    {
        return \SmartyNative\run_filters($template->smarty, $type, $content, $template);
    }
}
