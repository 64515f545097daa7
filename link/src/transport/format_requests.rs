//! Finding the firmware over DDS, by asking the vehicle for the hash of each topic.

use std::sync::Arc;
use std::time::Duration;

use uorbgen_runtime::bridge::{
    AnyTopic, Finding, Firmware, FirmwareCheck, FirmwareSearch, FormatRequest, FormatResponse,
    FromVehicle, ToVehicle, Topic,
};

use super::interface::{FirmwareDetector, Namespaces, OpenDetector, Reader, StartSearch, Writer};
use crate::Error;

/// Returns a function that opens the detector, which hides the types of the two topics.
pub fn format_requester<Q: FormatRequest, R: FormatResponse>(
    requests: Topic<'static, Q, ToVehicle>,
    responses: Topic<'static, R, FromVehicle>,
    start_search: StartSearch,
) -> Arc<OpenDetector> {
    Arc::new(move |transport, scope, namespaces| {
        Ok(Box::new(FormatRequester {
            reader: transport.reader(&scope.address(&responses.namespace(scope.namespace)))?,
            writer: transport.writer(&scope.address(&requests.namespace(scope.namespace)))?,
            requests,
            responses,
            start_search,
            search: start_search(),
            checks: Vec::new(),
            namespaces,
        }))
    })
}

struct FormatRequester<Q, R> {
    reader: Box<dyn Reader>,
    writer: Box<dyn Writer>,
    requests: Topic<'static, Q, ToVehicle>,
    responses: Topic<'static, R, FromVehicle>,
    start_search: StartSearch,
    /// The search among the firmwares. Bindings that name no other firmware have none, and each of
    /// their topics is checked when it is opened.
    search: Option<FirmwareSearch>,
    checks: Vec<(AnyTopic<'static>, FirmwareCheck<'static, 1>)>,
    namespaces: Namespaces,
}

impl<Q: FormatRequest, R: FormatResponse> FormatRequester<Q, R> {
    /// Processes the responses that have arrived, and sends the request that is due.
    fn exchange(&mut self, now: Duration) -> Result<(), Error> {
        while let Some(sample) = self.reader.take() {
            let Ok(response) = self.responses.decode(&sample.payload) else { continue };
            self.search.iter_mut().for_each(|search| search.on_response(&response));
            self.checks.iter_mut().for_each(|(_, check)| check.on_response(&response));
        }
        if !self.writer.is_read_by(None) {
            return Ok(());
        }
        // PX4 keeps only the newest request, so send one at a time.
        let open = self.checks.iter_mut().find(|(_, check)| check.outcome().is_none());
        let request: Option<Q> = match (&mut self.search, open) {
            (Some(search), _) => search.poll(now),
            (None, open) => open.and_then(|(_, check)| check.poll(now)),
        };
        let Some(request) = request else { return Ok(()) };
        let mut buffer = vec![0; Q::CDR_SIZE_WITH_HEADER];
        let payload = self.requests.encode(&request, &mut buffer);
        self.writer.write(payload.map_err(|error| Error::Transport(error.to_string()))?)
    }
}

impl<Q: FormatRequest, R: FormatResponse> FirmwareDetector for FormatRequester<Q, R> {
    fn restart(&mut self) {
        // Discard the responses that arrived before the restart, since they may be from another
        // boot.
        while self.reader.take().is_some() {}
        self.search = (self.start_search)();
        self.checks.clear();
    }

    fn firmware(&mut self, now: Duration) -> Result<Option<Firmware>, Error> {
        if self.search.is_none() {
            // A response about any topic shows that a vehicle is there.
            return match self.confirm(&{ *self.responses }, now) {
                Err(Error::Unchecked { .. }) => Ok(None),
                other => other.map(|()| Some(Firmware::OWN)),
            };
        }
        self.exchange(now)?;
        let outcome = self.search.as_ref().and_then(FirmwareSearch::outcome);
        if let Some(Err(_)) = outcome {
            self.restart();
        }
        Ok(outcome.and_then(Result::ok))
    }

    fn confirm(&mut self, topic: &AnyTopic<'static>, now: Duration) -> Result<(), Error> {
        if self.search.is_some() {
            return Ok(());
        }
        let index =
            self.checks.iter().position(|(checked, _)| checked == topic).unwrap_or_else(|| {
                self.checks.push((*topic, FirmwareCheck::new([topic])));
                self.checks.len() - 1
            });
        self.exchange(now)?;
        let unchecked = Err(Error::Unchecked { topic: topic.uorb_name() });
        let Some(report) = self.checks[index].1.reports().next() else { return unchecked };
        match report.finding() {
            Finding::Same => Ok(()),
            Finding::NoAnswer => {
                self.checks.remove(index);
                unchecked
            }
            _ => Err(Error::Mismatch(report)),
        }
    }

    fn namespaces(&self) -> Vec<String> {
        (self.namespaces)()
    }
}
