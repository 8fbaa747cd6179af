<?php

/** Lets PHP code call a template's `{function}`. */
class Smarty_Internal_Runtime_TplFunction
{
    use SmartyNative\RefusesMembers;

    /**
     * @param string $name
     * @param array $params
     * @param bool $nocache
     */
    public function callTemplateFunction(Smarty_Internal_Template $tpl, $name, $params, $nocache)
    {
        \SmartyNative\call_template_function($tpl, $name, $params, $nocache);
    }

    /**
     * @param string|null $name
     * @return mixed False, or what stands for the function. With no name, those of all functions.
     */
    public function getTplFunction(Smarty_Internal_Template $tpl, $name = null)
    {
        return \SmartyNative\find_template_function($tpl, $name);
    }
}
