//! Finds what each other firmware offers on our topics and services.

use super::forms::Forms;
use crate::common::CollectVec;
use crate::model::{
    Bridge, BridgedTopic, Direction, Form, Message, Model, Offer, Service, ServiceForm, ServicePart,
};
use crate::resolve::steps::PlanError;
use crate::{Code, Diagnostics};

/// The name and the bridge of another firmware, whose messages have been adopted into the model.
pub struct FirmwareBridge {
    pub name: String,
    pub bridge: Bridge,
}

pub struct BridgeMatcher<'a, 'b> {
    pub model: &'a Model,
    pub forms: &'b mut Forms<'a>,
    pub diagnostics: &'b mut Diagnostics,
}

impl BridgeMatcher<'_, '_> {
    pub fn topic(&mut self, ours: &BridgedTopic, firmware: &FirmwareBridge) -> Offer<Form> {
        let is_same =
            |topic: &&BridgedTopic| topic.path == ours.path && topic.direction == ours.direction;
        let Some(theirs) = firmware.bridge.topics.iter().find(is_same) else {
            return self.lacking(&ours.path, &[&self.model[ours.message]], firmware);
        };
        match self.forms.of(theirs.message, ours.message, ours.direction, self.diagnostics) {
            Ok(form) if self.is_ours(&form) => Offer::Same,
            Ok(form) => Offer::Other(form),
            Err(plan_error) => self.leave_out(&ours.path, firmware, plan_error),
        }
    }

    pub fn service(&mut self, ours: &Service, firmware: &FirmwareBridge) -> Offer<ServiceForm> {
        let Some(theirs) =
            firmware.bridge.services.iter().find(|service| service.name == ours.name)
        else {
            let held = ours.messages().map(|id| &self.model[id]).collect_vec();
            return self.lacking(&ours.path, &held, firmware);
        };
        let forms = self.part(&theirs.request, &ours.request, Direction::In).and_then(|request| {
            Ok([request, self.part(&theirs.response, &ours.response, Direction::Out)?])
        });
        match forms {
            Ok([request, response]) => {
                let is_same = |form: &Form| form.is_verbatim;
                let names =
                    |service: &Service| service.parts().map(|part| part.fields[0].name.clone());
                match is_same(&request) && is_same(&response) && names(theirs) == names(ours) {
                    true => Offer::Same,
                    false => {
                        Offer::Other(ServiceForm { theirs: theirs.clone(), request, response })
                    }
                }
            }
            Err(plan_error) => self.leave_out(&ours.path, firmware, plan_error),
        }
    }

    fn part(
        &mut self,
        theirs: &ServicePart,
        ours: &ServicePart,
        direction: Direction,
    ) -> Result<Form, PlanError> {
        match (&theirs.fields[..], &ours.fields[..]) {
            ([theirs], [ours]) => {
                self.forms.of(theirs.message, ours.message, direction, self.diagnostics)
            }
            _ => Err(PlanError {
                span: self.model[ours.fields[0].message].file.start(),
                cause: format!("`{}` holds more than one message", ours.name),
                help: "only a service with one message each way is translated".to_owned(),
            }),
        }
    }

    /// Returns whether a program could use our own topic on that firmware.
    fn is_ours(&self, form: &Form) -> bool {
        let facts = |message: &Message| {
            (message.family.clone(), message.version.unwrap_or(0), message.queue_length)
        };
        form.is_verbatim && facts(&self.model[form.theirs]) == facts(&self.model[form.ours])
    }

    /// Returns the offer for a topic or service that the firmware lacks. If an error in its
    /// definitions is the cause, that is reported, so that the topic does not just seem unbridged.
    fn lacking<F>(&mut self, path: &str, held: &[&Message], firmware: &FirmwareBridge) -> Offer<F> {
        let broken =
            held.iter().find(|message| firmware.bridge.broken_messages.contains(&message.name));
        let errors = &self.forms.firmwares[&Some(firmware.name.clone())].errors;
        match broken.and_then(|message| errors.explain_absence(message)) {
            Some(plan_error) => self.leave_out(path, firmware, plan_error),
            None => Offer::Absent,
        }
    }

    fn leave_out<F>(
        &mut self,
        path: &str,
        firmware: &FirmwareBridge,
        plan_error: PlanError,
    ) -> Offer<F> {
        let PlanError { span, cause, help } = plan_error;
        let problem =
            format!("`/{path}` cannot be used on the firmware `{}`: {cause}", firmware.name);
        self.diagnostics.report(Code::TopicLeftOut, span, problem).help_with(help);
        Offer::LeftOut(cause)
    }
}
