//! An algorithm inside a wrapper that has parameters of its own.

use std::sync::Arc;

use serde::{Serialize, de::DeserializeOwned};

use super::{Configured, Definition, Parameters, text};
use crate::{Algorithm, Error};

impl Definition {
    /// This algorithm under the same name, inside what `wrap` makes of it. The fields of `defaults`
    /// become further parameters, and must not have the name of one of its own.
    #[doc(hidden)]
    pub fn wrapped<W, A>(
        &self,
        defaults: &W,
        wrap: impl Fn(Configured, W) -> A + Send + Sync + 'static,
    ) -> Result<Self, Error>
    where
        W: Serialize + DeserializeOwned,
        A: Algorithm + 'static,
    {
        let (inner, mut all) = (self.clone(), text::write(defaults)?);
        all.extend(Parameters::clone(&self.defaults));
        let build = move |given: &Parameters| {
            let (own, added): (Parameters, Parameters) =
                given.clone().into_iter().partition(|(name, _)| inner.defaults.contains_key(name));
            let (algorithm, parameters) = (inner.build)(&own)?;
            algorithm.validate()?;
            let settings: W = text::read(&added)?;
            let mut resolved = text::write(&settings)?;
            resolved.extend(parameters.clone());
            let (definition, label) = (inner.clone(), inner.name.to_string());
            let wrapper = wrap(Configured { definition, label, parameters, algorithm }, settings);
            Ok((Arc::new(wrapper) as Arc<dyn Algorithm>, resolved))
        };
        Ok(Self { defaults: Arc::new(all), build: Arc::new(build), ..self.clone() })
    }
}
