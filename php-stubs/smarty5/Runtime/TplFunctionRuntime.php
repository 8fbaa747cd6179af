<?php

namespace Smarty\Runtime;

/** Lets PHP code call a template's `{function}`. */
class TplFunctionRuntime
{
    /**
     * @param string $name
     * @param array $params
     * @param bool $nocache
     */
    public function callTemplateFunction(\Smarty\Template $tpl, $name, $params, $nocache)
    {
        \SmartyNative\call_template_function($tpl, $name, $params, $nocache);
    }

    /**
     * @param string|null $name
     * @return bool
     */
    public function getTplFunction(\Smarty\TemplateBase $tpl, $name = null)
    {
        return \SmartyNative\has_template_function($tpl, $name);
    }
}
