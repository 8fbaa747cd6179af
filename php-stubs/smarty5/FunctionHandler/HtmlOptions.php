<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The built-in `{html_options}`. */
class HtmlOptions extends Base
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return \SmartyNative\builtin_function('html_options', $params, $template);
    }
}
