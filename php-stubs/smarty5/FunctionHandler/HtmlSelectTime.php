<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{html_select_time}`. */
class HtmlSelectTime extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('html_select_time', $params, $template);
    }
}
